package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ClassArchiveRunTest {
  @Test
  void everyRunSucceeds() {
    StringWriter err = new StringWriter();
    assertThat(ClassArchiveRun.execute(new PrintWriter(err))).as(err.toString()).isZero();
  }
}
