/** Whether a result can be trusted, and what to try if it cannot. */
package org.recut.pipeline.verdict;
