/**
 * What each command does, from a file to a result folder. The command line and the Java API both
 * call these, so they cannot differ. Nothing here prints.
 */
@NullMarked
package io.itinera.command;

import org.jspecify.annotations.NullMarked;
