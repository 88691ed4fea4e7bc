package org.soilno.netcdf.common;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The attributes of a file or a variable, in order. */
public final class Attributes {
  private final Map<String, Attribute> byName = new LinkedHashMap<>();

  /** Sets one to anything that {@link Attribute#of(Object)} takes. */
  public Attributes put(String name, Object value) {
    byName.put(name, Attribute.of(value));
    return this;
  }

  public Attributes putAll(Attributes others) {
    byName.putAll(others.byName);
    return this;
  }

  public Map<String, Attribute> all() {
    return Collections.unmodifiableMap(byName);
  }

  public Optional<Attribute> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  /** The text without padding; empty if the attribute is absent. */
  public String text(String name) {
    Attribute found = byName.get(name);
    return found == null ? "" : found.text();
  }

  /** The first number; NaN if the attribute is absent. */
  public double number(String name) {
    Attribute found = byName.get(name);
    return found == null ? Double.NaN : found.number(0);
  }
}
