package dev.sluice.core;

/** What reading a record gives: a submission, or the cause for which there is none. Either gets one verdict. */
public sealed interface Received permits Submission, Unreadable {
    Labels labels();
}
