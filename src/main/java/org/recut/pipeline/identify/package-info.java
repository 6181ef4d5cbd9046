/** FLoRIN's third stage: label volumes, the table of objects, and the statistical report. */
package org.recut.pipeline.identify;
