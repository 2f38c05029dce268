// A buffer that is filled anew for every picture. `writeBuffer` takes two to four times as long for a million disks.

export class Upload {
  readonly buffer: GPUBuffer;
  readonly #staging: GPUBuffer;

  constructor(device: GPUDevice, size: number) {
    const { STORAGE, COPY_SRC, COPY_DST, MAP_WRITE } = GPUBufferUsage;
    this.buffer = device.createBuffer({ size, usage: STORAGE | COPY_DST });
    this.#staging = device.createBuffer({ size, usage: MAP_WRITE | COPY_SRC });
  }

  /** The words arrive when the commands are submitted. */
  async write(commands: GPUCommandEncoder, words: Uint32Array): Promise<void> {
    await this.#staging.mapAsync(GPUMapMode.WRITE, 0, words.byteLength);
    new Uint32Array(this.#staging.getMappedRange(0, words.byteLength)).set(words);
    this.#staging.unmap();
    commands.copyBufferToBuffer(this.#staging, 0, this.buffer, 0, words.byteLength);
  }

  destroy(): void {
    this.buffer.destroy();
    this.#staging.destroy();
  }
}
