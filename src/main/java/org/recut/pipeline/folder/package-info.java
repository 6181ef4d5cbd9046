/** The run folder: its files, and which stages still stand. */
package org.recut.pipeline.folder;
