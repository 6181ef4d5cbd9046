/** What a plan will cost, from a sample of its image. Nothing here enters the plan. */
package org.recut.cluster.estimate;
