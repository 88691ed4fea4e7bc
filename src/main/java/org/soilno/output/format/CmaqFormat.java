package org.soilno.output.format;

import java.util.List;
import org.soilno.output.plan.Averaging;
import org.soilno.output.plan.Instants;
import org.soilno.spi.Settings;

/** CMAQ's gridded emissions: instants, in moles per second over each cell. */
final class CmaqFormat extends IoapiLayout {
  CmaqFormat(Settings settings, RunDescription run) {
    super(settings, run, FluxUnit.MOL_S);
  }

  @Override
  public Averaging averaging() {
    return new Instants(run.period(), true);
  }

  @Override
  List<String> flags() {
    return List.of("TFLAG");
  }

  @Override
  String modelAndFlags() {
    return "CMAQ, with TFLAG and no ETFLAG";
  }
}
