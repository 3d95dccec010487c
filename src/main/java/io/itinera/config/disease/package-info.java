/** Reads a disease's graph, and writes out presets, variants and vaccines as a plain one. */
@NullMarked
package io.itinera.config.disease;

import org.jspecify.annotations.NullMarked;
