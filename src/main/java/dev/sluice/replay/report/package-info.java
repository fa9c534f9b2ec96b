/** A replay's result as JSON, CSV and HTML. */
@NullMarked
package dev.sluice.replay.report;

import org.jspecify.annotations.NullMarked;
