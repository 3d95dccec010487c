package io.itinera.command;

import java.nio.file.Path;
import java.util.List;

/**
 * How a command ended.
 *
 * @param summary for a terminal
 * @param failures why some of the results are not estimates
 */
public record Completion(Path folder, String summary, List<String> failures) {}
