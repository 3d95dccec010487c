/** YAML and JSON files as trees that know their places, and changes to them. */
@NullMarked
package io.itinera.config.document;

import org.jspecify.annotations.NullMarked;
