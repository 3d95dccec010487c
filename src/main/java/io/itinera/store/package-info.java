/**
 * What is kept on disk from one command to the next: result folders with their run.json,
 * checkpoints, the shards of a sweep and the runs of a search. Later releases have to read all of
 * it.
 */
@NullMarked
package io.itinera.store;

import org.jspecify.annotations.NullMarked;
