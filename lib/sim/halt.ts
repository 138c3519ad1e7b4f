/** Thrown when the device would go no further. It ends the run with a finding. */
export class DeviceHalt extends Error {
  constructor(readonly code: "panic" | "deadlock", message: string) {
    super(message);
  }
}
