/** Settings, the run folder, and the stages in order. */
package org.recut.pipeline;
