package qfq.form.key;

/** A key that a form or an element type takes in its {@code parameter} column. */
public record ParameterKey(String name, String help) {}
