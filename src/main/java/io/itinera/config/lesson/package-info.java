/** Lessons and scenarios for the classroom page. */
@NullMarked
package io.itinera.config.lesson;

import org.jspecify.annotations.NullMarked;
