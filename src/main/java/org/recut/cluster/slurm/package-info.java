/** A plan's tasks as a SLURM job array. */
package org.recut.cluster.slurm;
