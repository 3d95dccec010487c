/** What all calibration methods share: the problem, its settings, particles and checkpoints. */
@NullMarked
package io.itinera.calibrate.core;

import org.jspecify.annotations.NullMarked;
