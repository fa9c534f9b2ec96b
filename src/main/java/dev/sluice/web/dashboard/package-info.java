/** The dashboard's page, the routes that it reads, and the public routes that answer from the history. */
@NullMarked
package dev.sluice.web.dashboard;

import org.jspecify.annotations.NullMarked;
