/** The dashboard: what it keeps of the topics, the routes that tell of it, and its page. */
@NullMarked
package dev.sluice.web.dashboard;

import org.jspecify.annotations.NullMarked;
