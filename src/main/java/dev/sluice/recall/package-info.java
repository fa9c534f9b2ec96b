/** What the pipeline remembers for a while: accepted transactions, and what they claim. It needs no Kafka. */
@NullMarked
package dev.sluice.recall;

import org.jspecify.annotations.NullMarked;
