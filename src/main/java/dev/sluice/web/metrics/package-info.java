/** What Prometheus scrapes. */
@NullMarked
package dev.sluice.web.metrics;

import org.jspecify.annotations.NullMarked;
