/** Small images of every kind that Recut may meet, each drawn with its truth from one seed. */
package org.recut.phantom.specimen;
