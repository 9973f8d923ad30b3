package dev.turnwise.registry;

import io.apicurio.common.apps.config.DynamicConfigPropertyList;
import java.util.List;
import javax.enterprise.inject.Produces;
import javax.inject.Singleton;

/** The server needs a list of the settings that can change while it runs. Tests change none. */
@Singleton
class NoDynamicConfig {
  @Produces
  @Singleton
  DynamicConfigPropertyList properties() {
    return new DynamicConfigPropertyList(List.of());
  }
}
