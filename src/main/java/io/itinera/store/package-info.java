/**
 * What is kept on disk from one command to the next: result folders with their run.json,
 * checkpoints, and the shards of a sweep. Later releases have to read all of it.
 */
@NullMarked
package io.itinera.store;

import org.jspecify.annotations.NullMarked;
