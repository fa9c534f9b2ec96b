/** The HTTP server, and who may use it. The packages below it hold its routes. */
@NullMarked
package dev.sluice.web;

import org.jspecify.annotations.NullMarked;
