package dev.sluice.core;

/** The result of reading a record: a submission, or the reason why it is unreadable. Either gets one verdict. */
public sealed interface Received permits Submission, Unreadable {
    Labels labels();
}
