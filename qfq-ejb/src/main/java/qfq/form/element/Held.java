package qfq.form.element;

import qfq.store.Value;

/** An element's value and its slave's key, from before the save wrote anything. */
public record Held(String value, Value slaveId) {}
