/** What kind of image this is, from a fixed sample, and the image made ready by that knowledge. */
package org.recut.survey;
