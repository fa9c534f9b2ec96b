package dev.sluice.format;

/** How verdicts are written. */
public enum OutputFormat {
    AVRO, JSON;

    public byte[] write(Answer answer) {
        return this == AVRO ? AnswerAvro.write(answer) : AnswerJson.write(answer);
    }
}
