package io.itinera.web;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses requests that another site's page has had a browser make. */
final class OriginCheck {
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9.-]+)(:\\d{1,5})?");
  private static final Pattern ADDRESS = Pattern.compile("\\[.*|\\d{1,3}(\\.\\d{1,3}){3}");

  private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));
  private final boolean anyAddress;

  /**
   * Beyond loopback any numeric address passes, since only a name can be pointed at us by others.
   */
  OriginCheck(String host, boolean loopback) {
    names.add(host.toLowerCase(Locale.ROOT));
    anyAddress = !loopback;
  }

  boolean admits(@Nullable String host, @Nullable String origin) {
    Matcher parts = HOST.matcher(host == null ? "" : host.toLowerCase(Locale.ROOT));
    return parts.matches()
        && (names.contains(parts.group(1))
            || (anyAddress && ADDRESS.matcher(parts.group(1)).matches()))
        && (origin == null || origin.equalsIgnoreCase("http://" + host));
  }
}
