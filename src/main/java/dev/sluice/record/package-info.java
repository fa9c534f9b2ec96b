/** What goes on topics and in files. Nothing here depends on Kafka. */
@NullMarked
package dev.sluice.record;

import org.jspecify.annotations.NullMarked;
