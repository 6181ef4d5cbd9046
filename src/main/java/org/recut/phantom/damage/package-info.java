/** What tissue, optics, cameras and later processing do to an image, each as a seeded function. */
package org.recut.phantom.damage;
