/** The forms in which the chains' own nodes, explorers and wallets hand out transactions. */
@NullMarked
package dev.sluice.format.forms;

import org.jspecify.annotations.NullMarked;
