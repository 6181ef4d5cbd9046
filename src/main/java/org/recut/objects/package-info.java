/**
 * FLoRIN (Shahbazi et al. 2018): finds cells, vessels and processes without training, measures
 * them, and sorts them into classes. {@link org.recut.objects.Identify} reads like its diagram.
 */
package org.recut.objects;
