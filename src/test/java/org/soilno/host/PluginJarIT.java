package org.soilno.host;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.soilno.host.config.Resources;

/** The jar of the plugin alone. InstallIT runs the manual's example on it. */
class PluginJarIT {
  private static final Path JAR = Path.of("target/soilno-" + Resources.version() + "-plugin.jar");

  @Test
  void itHoldsAllThatItUsesAndNoNetcdfOrCommandLine() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      JavaClasses classes = new ClassFileImporter().importJar(jar);
      assertThat(classes.contain(MemoryHost.class)).isTrue();
      assertThat(
              classes.stream()
                  .flatMap(own -> own.getDirectDependenciesFromSelf().stream())
                  .map(use -> use.getTargetClass().getBaseComponentType())
                  .map(JavaClass::getName)
                  .filter(name -> name.startsWith("org.soilno.")))
          .allMatch(classes::contain);
      noClasses()
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage("org.soilno.netcdf..", "org.soilno.cli..", "ucar..", "picocli..")
          .check(classes);
    }
  }

  @Test
  void itIsAModuleThatProvidesThePluginAndItsSchemes() {
    ModuleDescriptor module =
        ModuleFinder.of(JAR).find("org.soilno.plugin").orElseThrow().descriptor();
    assertThat(module.provides())
        .extracting(ModuleDescriptor.Provides::service)
        .containsExactlyInAnyOrder("org.soilno.spi.EmissionPlugin", "org.soilno.soil.Scheme");
  }
}
