/**
 * The classroom page's server. It runs the engines and sends their numbers; the page only draws.
 */
@NullMarked
package io.itinera.web;

import org.jspecify.annotations.NullMarked;
