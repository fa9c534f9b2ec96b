/** Sluice's topology inside a Kafka Streams application of your own. Public API. */
@NullMarked
package dev.sluice.embed;

import org.jspecify.annotations.NullMarked;
