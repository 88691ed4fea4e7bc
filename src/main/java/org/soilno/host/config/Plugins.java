package org.soilno.host.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.soilno.files.FileException;
import org.soilno.spi.EmissionPlugin;
import org.soilno.spi.InputException;
import org.soilno.spi.Species;

/** Finds the plugins on the class path and in the user's jars. */
public final class Plugins {
  private Plugins() {}

  /** Each place is a jar or a folder of jars. The packaged plugins come first in the result. */
  public static List<Plugin> find(List<Path> places) {
    ClassLoader own = Plugins.class.getClassLoader();
    Map<Path, URL> jars = jars(places);
    // The loader stays open for as long as its plugins may run.
    ClassLoader loader =
        jars.isEmpty() ? own : new URLClassLoader(jars.values().toArray(URL[]::new), own);
    List<Path> allJars =
        Stream.concat(
                Stream.of(Resources.code()).filter(Files::isRegularFile), jars.keySet().stream())
            .toList();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Map<String, Properties> descriptors = descriptors(loader);
      List<Plugin> plugins = new ArrayList<>();
      for (EmissionPlugin code : ServiceLoader.load(EmissionPlugin.class, loader)) {
        Plugin plugin =
            describe(code, requireNonNull(descriptors.get(code.getClass().getName())), allJars);
        if (plugins.stream().anyMatch(other -> other.id().equals(plugin.id()))) {
          throw new InputException(
              "Two plugins have the id '" + plugin.id() + "'. Remove one of their jars.");
        }
        plugins.add(plugin);
      }
      return plugins;
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      throw new InputException(
          ("A plugin in %s cannot be loaded (%s). Build it against this version of soilno, or"
                  + " remove its jar.")
              .formatted(places, e.getMessage()));
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static Map<Path, URL> jars(List<Path> places) {
    Map<Path, URL> jars = new LinkedHashMap<>();
    for (Path place : places) {
      for (Path jar : Files.isDirectory(place) ? jarsIn(place) : List.of(place)) {
        try {
          // A class loader would pass over a damaged jar in silence.
          new JarFile(jar.toFile()).close();
          jars.put(jar, jar.toUri().toURL());
        } catch (ZipException e) {
          throw new FileException(
              jar, "is not a jar, or is damaged. Give --plugins the jar that your build made.");
        } catch (IOException e) {
          throw FileException.reading(jar, e);
        }
      }
    }
    return jars;
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw FileException.reading(folder, e);
    }
  }

  /** Checked before any class loads, since one built for another SPI may not even link. */
  private static Map<String, Properties> descriptors(ClassLoader loader) throws IOException {
    Map<String, Properties> descriptors = new HashMap<>();
    for (URL services :
        Collections.list(
            loader.getResources("META-INF/services/" + EmissionPlugin.class.getName()))) {
      for (String line : Resources.text(services).lines().toList()) {
        String name = line.replaceFirst("#.*", "").strip();
        if (name.isEmpty()) {
          continue;
        }
        String resource = "META-INF/soilno/" + name + ".properties";
        URL descriptor = loader.getResource(resource);
        if (descriptor == null) {
          throw new InputException(
              "%s: the plugin %s has no descriptor. Add %s to its jar."
                  .formatted(services.getPath(), name, resource));
        }
        Properties properties = Resources.properties(descriptor);
        String spi = properties.getProperty("spi", "none").strip();
        if (!spi.equals(Integer.toString(EmissionPlugin.SPI_VERSION))) {
          throw new InputException(
              ("%s: the plugin '%s' is built for SPI version %s, and this host has version %s."
                      + " Build it against this soilno, or remove its jar.")
                  .formatted(
                      descriptor.getPath(),
                      properties.getProperty("id", name),
                      spi,
                      EmissionPlugin.SPI_VERSION));
        }
        descriptors.put(name, properties);
      }
    }
    return descriptors;
  }

  private static Plugin describe(EmissionPlugin code, Properties descriptor, List<Path> jars) {
    BiFunction<String, String, String> entry =
        (key, form) -> {
          String value = descriptor.getProperty(key, "").strip();
          if (!value.matches(form)) {
            throw new InputException(
                ("The descriptor of the plugin %s has no valid '%s'. Add it, as docs/plugins.md"
                        + " shows.")
                    .formatted(code.getClass().getName(), key));
          }
          return value;
        };
    String gas = entry.apply("species", "[A-Za-z]\\w{0,15}");
    double grams = Double.parseDouble(entry.apply("grams_per_mole", "[1-9]\\d*(\\.\\d*)?"));
    Species species =
        descriptor.containsKey("element")
            ? new Species(
                gas,
                grams,
                entry.apply("element", "\\w+"),
                Double.parseDouble(entry.apply("element_grams_per_mole", "[1-9]\\d*(\\.\\d*)?")))
            : new Species(gas, grams, gas, grams);
    return new Plugin(
        entry.apply("id", "[\\w.-]+"), entry.apply("version", ".+"), species, code, jars);
  }
}
