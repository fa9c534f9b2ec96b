/** What a chain implements, and the engine that runs chains over a batch. */
@NullMarked
package dev.sluice.core.judge;

import org.jspecify.annotations.NullMarked;
