/** What is made from a finished run for proofreading. */
package org.recut.pipeline.export;
