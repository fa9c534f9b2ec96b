package dev.sluice.config;

/** A setting that is unknown or has a bad value. The message names it, and where it was given. */
public final class SettingException extends IllegalArgumentException {
    public SettingException(String message) {
        super(message);
    }
}
