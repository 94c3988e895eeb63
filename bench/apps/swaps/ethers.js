import { keccak256 } from "@x/hash/sha3";
import * as ethers from "ethers";

ethers.keccak256.register(keccak256.hash);
