/** The small learned models that give cable, bridges, joints and somas a probability. */
package org.recut.learn;
