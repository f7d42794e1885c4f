<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
	<dict>
		<key>Icon</key>
		<data>
		T2Fr
		</data>
		<key>Kinds</key>
		<array/>
	</dict>
</plist>
