/** Records as JSON. */
@NullMarked
package dev.sluice.record.json;

import org.jspecify.annotations.NullMarked;
