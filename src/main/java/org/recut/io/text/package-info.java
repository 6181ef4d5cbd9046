/** Text in and out: encodings, numbers, units, CSV, JSON and XML. */
package org.recut.io.text;
