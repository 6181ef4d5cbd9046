/** SWC and ESWC: a forgiving reader and a strict writer. */
package org.recut.io.swc;
