/** What the command {@code backtest} writes. */
@NullMarked
package io.itinera.report.backtest;

import org.jspecify.annotations.NullMarked;
