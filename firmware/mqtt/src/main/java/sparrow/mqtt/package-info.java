/** MQTT, by way of Paho: the link that carries a gateway's and its nodes' messages, and retained topics. */
package sparrow.mqtt;
