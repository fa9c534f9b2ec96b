/** Archives: folders of Avro container files, each with a span of one partition. */
@NullMarked
package dev.sluice.replay.archive;

import org.jspecify.annotations.NullMarked;
