/** The dense pass as numbered tasks that any process may do, in any order and more than once. */
package org.recut.cluster;
