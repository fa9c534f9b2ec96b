/** Tells from the cluster alone whether the pipeline is working. */
@NullMarked
package dev.sluice.status;

import org.jspecify.annotations.NullMarked;
