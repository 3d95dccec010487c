/** The command line. It parses options and prints; it does no modelling. */
@NullMarked
package io.itinera.cli;

import org.jspecify.annotations.NullMarked;
