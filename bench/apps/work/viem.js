import { getCreate2Address, hashTypedData } from "viem";
import { permit, times } from "./data.js";

export function permits() {
  const all = times(10, permit);
  return () =>
    all.map((data) =>
      getCreate2Address({
        from: data.message.owner,
        salt: hashTypedData(data),
        bytecode: "0x6080",
      })
    );
}
